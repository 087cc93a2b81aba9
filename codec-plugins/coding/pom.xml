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

  <artifactId>tarn-coding</artifactId>
  <description>Bit streams, quantisers and entropy coders that codecs share.</description>

  <properties>
    <module.name>tarn.coding</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.tarn</groupId>
      <artifactId>tarn-core</artifactId>
    </dependency>
  </dependencies>
</project>
