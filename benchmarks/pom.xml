<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.tvdist</groupId>
    <artifactId>tvdist-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>tvdist-benchmarks</artifactId>
  <description>JMH benchmarks</description>

  <properties>
    <module.name>org.tvdist.benchmarks</module.name>
    <shaded.name>benchmarks</shaded.name>
    <shaded.main>org.tvdist.benchmarks.Main</shaded.main>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.tvdist</groupId>
      <artifactId>tvdist-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tvdist</groupId>
      <artifactId>tvdist-sparsifiers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tvdist</groupId>
      <artifactId>tvdist-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tvdist</groupId>
      <artifactId>tvdist-experiments</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource><directory>../licenses</directory><targetPath>META-INF/licenses</targetPath></resource>
      <resource>
        <directory>..</directory>
        <includes><include>LICENSE</include></includes>
        <targetPath>META-INF/licenses</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
