@echo off
rem Runs Qtide on Java 17 or later. QTIDE_OPTS adds options for the JVM, such as -Xmx4g.
setlocal
set "QTIDE_JAVA=java"
if defined JAVA_HOME set "QTIDE_JAVA=%JAVA_HOME%\bin\java"
"%QTIDE_JAVA%" -XX:+UseSerialGC -Xmn16m -XX:MaxRAMPercentage=60 %QTIDE_OPTS% -jar "%~dp0..\lib\qtide.jar" %*
exit /b %ERRORLEVEL%
