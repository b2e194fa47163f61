<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.wallflux</groupId>
    <artifactId>wallflux</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>report</artifactId>
  <description>A wall's result for people: as text, and as one self-contained HTML page</description>

  <dependencies>
    <dependency>
      <groupId>io.wallflux</groupId>
      <artifactId>events</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
      <version>1.21.2</version>
    </dependency>
    <dependency>
      <groupId>io.wallflux</groupId>
      <artifactId>test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
