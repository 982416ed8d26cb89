FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B --no-transfer-progress -Dquick -DskipTests -Plauncher -pl cli -am package

# Ubuntu and so glibc, on which RocksDB's native library is best tested.
FROM eclipse-temurin:17-jre-jammy
RUN useradd --uid 10001 --user-group --no-create-home shortlist \
 && install -d -o shortlist -g shortlist /var/lib/shortlist
COPY --from=build /src/cli/target/launcher /opt/shortlist

# The other half of the container's memory is for RocksDB, which lives outside the heap.
ENV PATH=/opt/shortlist/bin:$PATH \
    JAVA_OPTS="-XX:MaxRAMPercentage=50 -XX:+ExitOnOutOfMemoryError" \
    SHORTLIST_STATE_DIR=/var/lib/shortlist
# By number, so that Kubernetes can verify runAsNonRoot.
USER 10001:10001
WORKDIR /var/lib/shortlist
VOLUME /var/lib/shortlist
EXPOSE 8080
ENTRYPOINT ["shortlist"]
CMD ["serve"]
