<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.tvdist</groupId>
    <artifactId>tvdist-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tvdist-cli</artifactId>
  <description>The tvd command line</description>

  <properties>
    <module.name>org.tvdist.cli</module.name>
    <shaded.name>tvd</shaded.name>
    <shaded.main>org.tvdist.cli.Main</shaded.main>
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
      <groupId>org.tvdist</groupId>
      <artifactId>tvdist-reports</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Only so that the benchmark jar, which the archive and a test use, is built first. -->
      <groupId>org.tvdist</groupId>
      <artifactId>tvdist-benchmarks</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>archive</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-assembly-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>single</goal>
                </goals>
                <configuration>
                  <descriptors>
                    <descriptor>src/archive/assembly.xml</descriptor>
                  </descriptors>
                  <finalName>tvdist-${project.version}</finalName>
                  <appendAssemblyId>false</appendAssemblyId>
                  <attach>false</attach>
                  <tarLongFileMode>posix</tarLongFileMode>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
