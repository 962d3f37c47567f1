<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.resultify</groupId>
    <artifactId>resultify-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>result-bom</artifactId>
  <packaging>pom</packaging>
  <name>Resultify BOM</name>
  <description>One version for all Resultify artifacts, and for nothing else</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.github.resultify</groupId>
        <artifactId>result-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.resultify</groupId>
        <artifactId>result-spring-boot-starter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.resultify</groupId>
        <artifactId>result-spring-boot-starter-test</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.resultify</groupId>
        <artifactId>result-assertj</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.resultify</groupId>
        <artifactId>result-errorprone</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- Without the parent, whose Boot version would come along. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <updatePomFile>true</updatePomFile>
          <pomElements>
            <dependencyManagement>interpolate</dependencyManagement>
          </pomElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
