<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tarn</groupId>
    <artifactId>tarn-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tarn-fuzz</artifactId>
  <description>Jazzer targets for the container, the codecs and the importers.</description>

  <properties>
    <module.name>tarn.fuzz</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.tarn</groupId>
      <artifactId>tarn-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tarn</groupId>
      <artifactId>tarn-standard-codecs</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tarn</groupId>
      <artifactId>tarn-paper-codecs</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tarn</groupId>
      <artifactId>tarn-codec-contract</artifactId>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer</artifactId>
      <version>0.30.0</version>
      <scope>runtime</scope>
    </dependency>
    <!-- The round trips compare with JUnit's assertions, which the parent keeps to tests. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-Xmx256m -XX:+UseSerialGC</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <overWriteReleases>true</overWriteReleases>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
