<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.affina</groupId>
    <artifactId>affina-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>affina-models-garch</artifactId>
  <description>GARCH models, declared through the same SPI that a plugin uses.</description>

  <properties>
    <module.name>dev.affina.models.garch</module.name>
    <javadoc.excluded/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.affina</groupId>
      <artifactId>affina-core</artifactId>
    </dependency>
  </dependencies>
</project>
