@echo off
rem Runs Treelift. JAVA_HOME chooses the Java, and JAVA_OPTS adds JVM options, such as -Xmx8g.
setlocal DisableDelayedExpansion

set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%~dp0..\runtime\bin\java.exe" set "java=%~dp0..\runtime\bin\java.exe"

rem A dry run loads the main class without running it, which fails if Java is missing or too old.
"%java%" --dry-run -jar "%~dp0..\lib\treelift.jar" >nul 2>&1
if %ERRORLEVEL% neq 0 goto noJava

rem A second choice of collector would be an error.
set "options=-XX:+UseParallelGC"
set JAVA_ 2>nul | findstr /r /c:"-XX:+Use[^ ]*GC" >nul && set "options="
set JDK_JAVA_OPTIONS 2>nul | findstr /r /c:"-XX:+Use[^ ]*GC" >nul && set "options="
for %%c in (check format completion help -h --help -v -V --version) do if "%~1"=="%%c" set "options=%options% -XX:TieredStopAtLevel=1"

"%java%" "@%~dp0..\lib\jvm.options" %options% %JAVA_OPTS% -jar "%~dp0..\lib\treelift.jar" %*
exit /b %ERRORLEVEL%

:noJava
echo treelift: "%java%" is missing or too old; install Java 17 or later, or set JAVA_HOME to it 1>&2
exit /b 70
