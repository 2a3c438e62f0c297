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

  <artifactId>affina-all</artifactId>
  <description>The one dependency: the host, the engines, every model family and the formats.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.affina</groupId>
      <artifactId>affina-host</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.affina</groupId>
      <artifactId>affina-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.affina</groupId>
      <artifactId>affina-report</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.affina</groupId>
      <artifactId>affina-batch</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.affina</groupId>
      <artifactId>affina-pricing</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.affina</groupId>
      <artifactId>affina-estimation</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.affina</groupId>
      <artifactId>affina-models-garch</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.affina</groupId>
      <artifactId>affina-models-continuous</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.affina</groupId>
      <artifactId>affina-models-commodity</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>scalar-path</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine combine.self="override"/>
              <groups>both-paths</groups>
              <reportNameSuffix>scalar</reportNameSuffix>
              <systemPropertyVariables>
                <expected.path>scalar</expected.path>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
