<?xml version="1.0" encoding="UTF-8"?>
<!-- The jars that bin/rstein runs, under Maven's names, from which some take their module's name. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>lib</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <destName>rstein.jar</destName>
    </file>
    <file>
      <source>src/main/launcher/jvm.options</source>
    </file>
    <file>
      <source>../LICENSE</source>
      <destName>licences/Apache-2.0.txt</destName>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>src/main/licences</directory>
      <outputDirectory>licences</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <outputFileNameMapping>${artifact.artifactId}-${artifact.version}${dashClassifier?}.jar</outputFileNameMapping>
    </dependencySet>
  </dependencySets>
</assembly>
