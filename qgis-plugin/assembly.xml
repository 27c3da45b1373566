<?xml version="1.0" encoding="UTF-8"?>
<!-- The zip that QGIS installs. The cli module builds it, so paths start there. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>qgis</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>leafsink</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>../qgis-plugin/leafsink</directory>
      <outputDirectory></outputDirectory>
      <fileMode>0644</fileMode>
      <includes>
        <include>*.py</include>
        <include>*.svg</include>
        <include>metadata.txt</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>../rasters/src/main/resources/org/leafsink/region</directory>
      <outputDirectory></outputDirectory>
      <fileMode>0644</fileMode>
      <includes>
        <include>*.tsv.gz</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>../LICENSE</source>
      <fileMode>0644</fileMode>
    </file>
  </files>
</assembly>
