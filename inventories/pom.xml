<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.leafsink</groupId>
    <artifactId>leafsink</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>leafsink-inventories</artifactId>
  <description>Plots, trees, species tables, plot velocities, interpolation.</description>

  <properties>
    <javadoc.skip>false</javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.leafsink</groupId>
      <artifactId>leafsink-physics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.leafsink</groupId>
      <artifactId>leafsink-tables</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>../config/species</directory>
        <targetPath>org/leafsink/species</targetPath>
      </resource>
    </resources>
  </build>
</project>
