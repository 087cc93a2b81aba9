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

  <artifactId>tarn-benchmarks</artifactId>
  <description>Size and speed measurements.</description>

  <properties>
    <module.name>tarn.benchmarks</module.name>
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
      <artifactId>tarn-native</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.tarn</groupId>
      <artifactId>tarn-paper-codecs</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
