@echo off
rem Runs @NAME@ from a class-data archive, which it builds on first use and whenever its jars or the JDK
rem change. Without a usable archive it runs just the same, only slower. JAVA_OPTS is passed to Java.
setlocal EnableExtensions DisableDelayedExpansion

rem Java is looked for on the PATH alone, and not in the working folder.
for %%j in (java.exe) do set "_sr_java=%%~$PATH:j"
if defined JAVA_HOME set "_sr_java=%JAVA_HOME%\bin\java.exe"
if exist "%_sr_java%" goto found
>&2 echo error: Java was not found; set JAVA_HOME, or put java.exe on the PATH
exit /b 1

:found
rem An agent must not start with the training too, so any options for Java turn the archive off.
set _sr_archive=
if defined JAVA_OPTS goto run
if defined JAVA_TOOL_OPTIONS goto run
if defined JDK_JAVA_OPTIONS goto run
if defined _JAVA_OPTIONS goto run
if not defined LOCALAPPDATA goto run

set "_sr_slot=%LOCALAPPDATA%\schemarun\@SLOT@"
for %%f in ("%_sr_java%") do set "_sr_stamp=%%~tzf"
@STAMPS@
set _sr_was=
if exist "%_sr_slot%\stamp" set /p _sr_was=<"%_sr_slot%\stamp"
if "%_sr_was%"=="%_sr_stamp%" goto built

rem The training loads the procedures without running any. The archive is renamed once it is whole.
if not exist "%_sr_slot%" mkdir "%_sr_slot%" 2>nul
if not exist "%_sr_slot%" goto run
set "_sr_new=%_sr_slot%\new-%RANDOM%"
set @VARIABLE@=@WORDS@ @TRAIN@
"%_sr_java%" "-XX:ArchiveClassesAtExit=%_sr_new%" @JAVA@ @WORDS@ @TRAIN@ <nul >nul 2>nul
del /f "%_sr_slot%\archive" >nul 2>nul
move /y "%_sr_new%" "%_sr_slot%\archive" >nul 2>nul
del /f "%_sr_new%" >nul 2>nul
>"%_sr_slot%\stamp" echo %_sr_stamp%

:built
rem Java checks the archive, and does without one that is damaged or stale.
if exist "%_sr_slot%\archive" set _sr_archive="-XX:SharedArchiveFile=%_sr_slot%\archive" -XX:+VerifySharedSpaces -Xlog:disable @TUNING@

:run
rem Java loses the arguments' characters that are outside the system's code page, so it gets them in a variable too.
set @VARIABLE@=@WORDS@ %*
set ERRORLEVEL=
"%_sr_java%" %_sr_archive% %JAVA_OPTS% @JAVA@ @WORDS@ %*
exit /b %ERRORLEVEL%
