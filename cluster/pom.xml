<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.tvdist</groupId>
    <artifactId>tvdist-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>tvdist-cluster</artifactId>
  <description>Sweeps on Spark</description>

  <properties>
    <module.name>org.tvdist.cluster</module.name>
    <shaded.name>tvd-spark</shaded.name>
    <shaded.main>org.tvdist.cluster.SparkSweep</shaded.main>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.tvdist</groupId>
      <artifactId>tvdist-experiments</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.12</artifactId>
      <version>3.5.10</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <!-- Commons CSV needs these two, which Spark's copies would otherwise keep out of the jar. -->
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <version>2.20.0</version>
    </dependency>
    <dependency>
      <groupId>commons-codec</groupId>
      <artifactId>commons-codec</artifactId>
      <version>1.19.0</version>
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
        <configuration>
          <!-- Spark puts its own, older versions of these first on the class path. -->
          <relocations>
            <relocation>
              <pattern>com.fasterxml.jackson</pattern>
              <shadedPattern>org.tvdist.shaded.jackson</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.apache.commons.io</pattern>
              <shadedPattern>org.tvdist.shaded.io</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.apache.commons.codec</pattern>
              <shadedPattern>org.tvdist.shaded.codec</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.apache.commons.csv</pattern>
              <shadedPattern>org.tvdist.shaded.csv</shadedPattern>
            </relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
