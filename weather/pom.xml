<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.leafsink</groupId>
    <artifactId>leafsink</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>leafsink-weather</artifactId>
  <description>Weather series, by their usual names and units.</description>

  <dependencies>
    <dependency>
      <groupId>org.leafsink</groupId>
      <artifactId>leafsink-jobs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.leafsink</groupId>
      <artifactId>leafsink-physics</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- A build that compiles no tests makes no jars of them. -->
    <profile>
      <id>with-tests</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.leafsink</groupId>
          <artifactId>leafsink-tables</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
