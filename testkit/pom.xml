<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.hoplab</groupId>
    <artifactId>hoplab-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hoplab-testkit</artifactId>
  <description>For protocol authors: one node without a network, transcripts, and assertions.</description>

  <dependencies>
    <dependency>
      <groupId>dev.hoplab</groupId>
      <artifactId>hoplab-emulator</artifactId>
    </dependency>
  </dependencies>
</project>
