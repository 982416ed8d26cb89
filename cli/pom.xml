<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.shortlist</groupId>
    <artifactId>shortlist-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>shortlist-cli</artifactId>
  <description>The shortlist command and its distribution.</description>

  <dependencies>
    <dependency>
      <groupId>dev.shortlist</groupId>
      <artifactId>shortlist-streams-app</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.shortlist</groupId>
      <artifactId>shortlist-interview-simulator</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.shortlist</groupId>
      <artifactId>shortlist-local-cluster</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <version>0.10.2</version>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
