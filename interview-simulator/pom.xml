<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.shortlist</groupId>
    <artifactId>shortlist-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>shortlist-interview-simulator</artifactId>
  <description>Market generators, simulated people, comparisons and the examples of the paper.</description>

  <dependencies>
    <dependency>
      <groupId>dev.shortlist</groupId>
      <artifactId>shortlist-matching</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.shortlist</groupId>
      <artifactId>shortlist-market</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.shortlist</groupId>
      <artifactId>shortlist-market-data</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.shortlist</groupId>
      <artifactId>shortlist-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.spullara.mustache.java</groupId>
      <artifactId>compiler</artifactId>
      <version>0.9.14</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
      <version>1.1</version>
    </dependency>
  </dependencies>
</project>
