<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.affina</groupId>
    <artifactId>affina-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>affina-pricing</artifactId>
  <description>Transforms, integrators, Greeks and implied volatility.</description>

  <properties>
    <!-- javac's release option hides the internal classes that the Vector API extends. -->
    <maven.compiler.release/>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <!-- javac 17 always warns of an incubating module, and that warning has no switch. -->
    <warnings.fail>false</warnings.fail>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.affina</groupId>
      <artifactId>affina-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs>
            <arg>${vector.flag}</arg>
          </compilerArgs>
        </configuration>
      </plugin>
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
              <excludedGroups>vector-only</excludedGroups>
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
