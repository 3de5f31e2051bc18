<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.treelift</groupId>
    <artifactId>treelift-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <!-- The scripts run these sources directly. Building them keeps them linted, and in step with the library. -->
  <artifactId>treelift-benchmarks</artifactId>
  <name>Treelift benchmarks</name>

  <dependencies>
    <dependency>
      <groupId>org.treelift</groupId>
      <artifactId>treelift-language</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
