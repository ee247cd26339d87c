; Installs Crewdesk for the current user, with no administrator rights.
; windows.py compiles it, and defines the names in capitals that are not defined here.

; 64-bit where this NSIS can build that, since Wine often has no 32-bit half.
!if /FileExists "${NSISDIR}/Stubs/lzma_solid-amd64-unicode"
  Target amd64-unicode
!else
  Target x86-unicode
!endif
SetCompressor ${COMPRESSOR}
RequestExecutionLevel user
ManifestDPIAware true

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include x64.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Crewdesk"
!define CLASSES "Software\Classes"
!define PROJECT_TYPE "Crewdesk.Project"
!define SHORTCUT "$SMPROGRAMS\Crewdesk.lnk"

Name "Crewdesk"
OutFile "${INSTALLER}"
BrandingText "Crewdesk ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Crewdesk"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "Crewdesk"
VIAddVersionKey ProductVersion "${VERSION}"
VIAddVersionKey FileDescription "Crewdesk installer"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright ""

!define MUI_ICON "${ICONS}\crewdesk.ico"
!define MUI_UNICON "${ICONS}\crewdesk.ico"
!define MUI_WELCOMEFINISHPAGE_BITMAP "${ICONS}\installer-side.bmp"
!define MUI_WELCOMEPAGE_TEXT "This installs Crewdesk ${VERSION} for you alone. It needs no \
  administrator rights.$\r$\n$\r$\nAny version that you already have is replaced. Your projects \
  and settings are kept."
!define MUI_FINISHPAGE_RUN "$INSTDIR\${WINDOW_PROGRAM}"
!define MUI_FINISHPAGE_TEXT "Crewdesk is in your Start menu, and opens when you double-click a \
  project."
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes the Crewdesk program. Your projects and \
  settings are kept."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A running program can't be opened for writing. Going on would leave half of it deleted.
!macro WaitUntilClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "Crewdesk is open. Save your work, close it, and choose Retry." /SD IDCANCEL IDCANCEL`
      SetErrorLevel 2
      Abort "Crewdesk is still open, so nothing was changed."
    ${EndIf}
  ${Loop}
!macroend

; By name, never the whole folder: a planner may have saved a project in it.
!macro RemoveProgram
  !insertmacro WaitUntilClosed "${WINDOW_PROGRAM}"
  !insertmacro WaitUntilClosed "${CONSOLE_PROGRAM}"
  ${If} ${FileExists} "$INSTDIR\_internal\crewdesk\*.*"
    RMDir /r "$INSTDIR\_internal"
  ${EndIf}
  Delete "$INSTDIR\${WINDOW_PROGRAM}"
  Delete "$INSTDIR\${CONSOLE_PROGRAM}"
  Delete "$INSTDIR\${LICENCES}"
!macroend

!macro AnnounceFileTypes
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Function .onInit
  ${IfNot} ${RunningX64}
  ${OrIfNot} ${AtLeastWin10}
  ${OrIfNot} ${AtLeastBuild} 17763  ; version 1809, before which Qt can't start
    MessageBox MB_ICONSTOP "Crewdesk needs 64-bit Windows 10, version 1809, or later." /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Section Install
  !insertmacro RemoveProgram  ; an older version's libraries must not mix with these
  SetOutPath "$INSTDIR"
  File /r "${BUNDLE}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  SetOutPath "$DOCUMENTS"  ; the shortcut's working folder, where file dialogs begin
  CreateShortcut "${SHORTCUT}" "$INSTDIR\${WINDOW_PROGRAM}"

  WriteRegStr HKCU "${CLASSES}\.crewdesk" "" "${PROJECT_TYPE}"
  WriteRegStr HKCU "${CLASSES}\${PROJECT_TYPE}" "" "Crewdesk project"
  WriteRegStr HKCU "${CLASSES}\${PROJECT_TYPE}\DefaultIcon" "" "$INSTDIR\${WINDOW_PROGRAM},0"
  WriteRegStr HKCU "${CLASSES}\${PROJECT_TYPE}\shell\open\command" "" \
    '"$INSTDIR\${WINDOW_PROGRAM}" "%1"'
  !insertmacro AnnounceFileTypes

  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "Crewdesk"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\${WINDOW_PROGRAM},0"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "${SHORTCUT}"

  ReadRegStr $0 HKCU "${CLASSES}\.crewdesk" ""
  ${If} $0 == "${PROJECT_TYPE}"
    DeleteRegKey HKCU "${CLASSES}\.crewdesk"
  ${EndIf}
  DeleteRegKey HKCU "${CLASSES}\${PROJECT_TYPE}"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !insertmacro AnnounceFileTypes
SectionEnd
