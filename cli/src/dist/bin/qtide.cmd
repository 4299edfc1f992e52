@echo off
rem Runs Qtide on Java 17 or later. QTIDE_OPTS adds options for the JVM, such as -Xmx4g.
setlocal
set "QTIDE_JAVA=java"
if defined JAVA_HOME set "QTIDE_JAVA=%JAVA_HOME%\bin\java"
rem Java refuses two collectors, so one that the user has chosen stands.
set "QTIDE_GC=-XX:+UseSerialGC -Xmn16m"
set JAVA_TOOL_OPTIONS 2>nul | findstr /r "XX:+Use[A-Za-z0-9]*GC" >nul && set "QTIDE_GC="
set QTIDE_OPTS 2>nul | findstr /r "XX:+Use[A-Za-z0-9]*GC" >nul && set "QTIDE_GC="
"%QTIDE_JAVA%" %QTIDE_GC% -XX:MaxRAMPercentage=60 %QTIDE_OPTS% -jar "%~dp0..\lib\qtide.jar" %*
exit /b %ERRORLEVEL%
