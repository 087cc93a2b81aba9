@echo off
rem Starts tarn. JAVA_HOME picks the Java (17 or later), and JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "TARN_DIR=%~dp0.."
set "TARN_JAVA=java"
if defined JAVA_HOME set "TARN_JAVA=%JAVA_HOME%\bin\java.exe"
"%TARN_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr "-XX:CompileCommandFile=%TARN_DIR%\lib\compiler-hints" "-Dtarn.plugins=%TARN_DIR%\plugins" "-Dtarn.corpus=%TARN_DIR%\corpus" -Dtarn.vectors.after=300000000 %JAVA_OPTS% -jar "%TARN_DIR%\lib\tarn-cli.jar" %*
exit /b %ERRORLEVEL%
