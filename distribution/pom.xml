<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.wallflux</groupId>
    <artifactId>wallflux</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>distribution</artifactId>
  <packaging>pom</packaging>
  <description>The archive that runs anywhere with a JRE</description>

  <!-- These only order the build; Layout.java takes the files from the modules' build directories. -->
  <dependencies>
    <dependency>
      <groupId>io.wallflux</groupId>
      <artifactId>cli</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wallflux</groupId>
      <artifactId>ingest-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wallflux</groupId>
      <artifactId>preprocess-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wallflux</groupId>
      <artifactId>inference-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wallflux</groupId>
      <artifactId>design-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wallflux</groupId>
      <artifactId>dashboard-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wallflux</groupId>
      <artifactId>notify-service</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>src/build/java/Layout.java</argument>
                <argument>${project.basedir}/..</argument>
                <argument>${project.build.directory}/layout</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.apache.maven.plugins</groupId>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>wallflux-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
              <descriptors>
                <descriptor>src/archive.xml</descriptor>
              </descriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
