<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.treelift</groupId>
    <artifactId>treelift-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>treelift-generator</artifactId>
  <name>Treelift generator</name>
  <description>Polynomial problems on networks, their linear programs, and the decoding of solutions</description>

  <properties>
    <module.internal>false</module.internal>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
    </dependency>
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.obermuhlner</groupId>
      <artifactId>big-math</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
    </dependency>
    <dependency>
      <groupId>org.treelift</groupId>
      <artifactId>treelift-checker</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- The public API, as docs/library.md lists it. -->
          <!-- The javadoc of JDK 17 stops at "unknown element" if these packages have another public record with nested types. -->
          <sourceFileIncludes>
            <include>org/treelift/*.java</include>
            <include>org/treelift/problem/*.java</include>
            <include>org/treelift/diagnostic/*.java</include>
            <include>org/treelift/solution/*.java</include>
            <include>org/treelift/tables/Guarantee.java</include>
            <include>org/treelift/explain/Explanation.java</include>
            <include>org/treelift/explain/Size.java</include>
            <include>org/treelift/explain/PieceSurvey.java</include>
            <include>org/treelift/format/pip/PipReader.java</include>
            <include>org/treelift/format/pip/PipWriter.java</include>
            <include>org/treelift/format/matpower/MatpowerReader.java</include>
            <include>org/treelift/power/OptimalPowerFlow.java</include>
            <include>org/treelift/power/PowerCase.java</include>
            <include>org/treelift/power/PowerFlow.java</include>
          </sourceFileIncludes>
          <sourceFileExcludes>
            <exclude>org/treelift/problem/Application.java</exclude>
            <exclude>org/treelift/problem/Choices.java</exclude>
            <exclude>org/treelift/problem/DisjointSets.java</exclude>
            <exclude>org/treelift/problem/Fold.java</exclude>
            <exclude>org/treelift/problem/Incidence.java</exclude>
            <exclude>org/treelift/problem/LeafMap.java</exclude>
            <exclude>org/treelift/problem/Source.java</exclude>
            <exclude>org/treelift/problem/Scaling.java</exclude>
            <exclude>org/treelift/solution/Values.java</exclude>
            <exclude>org/treelift/solution/Verdict.java</exclude>
          </sourceFileExcludes>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- What this module's own tests cover, in target/site/jacoco. -Dquick leaves it out. -->
    <profile>
      <id>coverage</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <version>0.8.16</version>
            <executions>
              <execution>
                <id>measure</id>
                <goals>
                  <goal>prepare-agent</goal>
                </goals>
                <configuration>
                  <append>false</append>
                  <includes>
                    <include>org.treelift.*</include>
                  </includes>
                </configuration>
              </execution>
              <execution>
                <id>report</id>
                <goals>
                  <goal>report</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
