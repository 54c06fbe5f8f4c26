<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.tvdist</groupId>
    <artifactId>tvdist-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>tvdist-core</artifactId>
  <description>The estimators and the models</description>

  <properties>
    <module.name>org.tvdist.core</module.name>
    <maven.javadoc.skip>false</maven.javadoc.skip>
    <mutated>org.tvdist.reduction.*,org.tvdist.betting.*,org.tvdist.zonotope.*,org.tvdist.baseline.*</mutated>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <!-- At run time, Simd adds this edge. -->
                <arg>--add-reads=org.tvdist.core=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <!-- Processors without FMA take the scalar kernels, and another path in double-double. -->
            <id>without-fma</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${argLine} -XX:-UseFMA -Dtest.withoutFma=true</argLine>
              <includes combine.self="override">
                <include>org/tvdist/numeric/*.class</include>
                <include>org/tvdist/matrix/*.class</include>
                <include>**/FactorisationTest.class</include>
              </includes>
              <reportNameSuffix>without-fma</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
    <pluginManagement>
      <plugins>
        <plugin>
          <!-- Run by hand: see CONTRIBUTING.md. -->
          <groupId>org.pitest</groupId>
          <artifactId>pitest-maven</artifactId>
          <version>1.30.2</version>
          <dependencies>
            <dependency>
              <groupId>org.pitest</groupId>
              <artifactId>pitest-junit5-plugin</artifactId>
              <version>1.2.3</version>
            </dependency>
          </dependencies>
          <configuration>
            <targetClasses>${mutated}</targetClasses>
            <targetTests>*Test,*Properties</targetTests>
            <!-- Every mutant that survives would wait for these, or they test other packages. -->
            <excludedTestClasses>*.SamplingTest,*.InterruptTest,*.WorkersTest,*.KernelsTest,*.LayersTest</excludedTestClasses>
            <!-- Scalar kernels: each mutant would send the SIMD ones back to the interpreter. -->
            <parseSurefireArgLine>false</parseSurefireArgLine>
            <argLine>-Xmx1g</argLine>
            <parseSurefireConfig>false</parseSurefireConfig>
            <timeoutConstant>2000</timeoutConstant>
            <outputFormats>HTML,CSV</outputFormats>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>

