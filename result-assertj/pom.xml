<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.resultify</groupId>
    <artifactId>resultify-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>result-assertj</artifactId>
  <name>Resultify AssertJ assertions</name>
  <description>AssertJ assertions for Result</description>

  <properties>
    <module.name>io.github.resultify.assertj</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.resultify</groupId>
      <artifactId>result-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
