<!-- Silent until a command turns logging on: see Logs. Replace it with -Dlogback.configurationFile in JAVA_OPTS. -->
<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{"yyyy-MM-dd'T'HH:mm:ss.SSSX", UTC} %-5level %logger{0}: %msg%n</pattern>
      <charset>UTF-8</charset>
    </encoder>
  </appender>
  <!-- It warns at every rebalance of a single instance that there is no second one. -->
  <logger name="org.apache.kafka.streams.processor.internals.assignment.DefaultStandbyTaskAssignor" level="OFF"/>
  <root level="OFF">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
