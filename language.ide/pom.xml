<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.treelift</groupId>
    <artifactId>treelift-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>treelift-language-ide</artifactId>
  <name>Treelift language-ide</name>

  <dependencies>
    <dependency>
      <groupId>org.treelift</groupId>
      <artifactId>treelift-language</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.xtext</groupId>
      <artifactId>org.eclipse.xtext.ide</artifactId>
      <version>${xtext.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>add-source</goal>
              <goal>add-resource</goal>
            </goals>
            <configuration>
              <sources>
                <source>${project.basedir}/../language/target/xtext/ide/src-gen</source>
              </sources>
              <resources>
                <resource>
                  <directory>${project.basedir}/../language/target/xtext/ide/src-gen</directory>
                  <excludes>
                    <exclude>**/*.java</exclude>
                    <exclude>**/*.g</exclude>
                  </excludes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
