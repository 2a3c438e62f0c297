<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.affina</groupId>
    <artifactId>affina-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>affina-batch</artifactId>
  <description>Many series times many models, on one machine.</description>

  <dependencies>
    <dependency>
      <groupId>dev.affina</groupId>
      <artifactId>affina-formats</artifactId>
    </dependency>
  </dependencies>
</project>
