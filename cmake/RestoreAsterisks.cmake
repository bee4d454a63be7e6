# Runs in the folder of the help pages, before they are packed. ParaView has turned the asterisks of default values into
# emphasis, and expand.py the others into dots, which the help window would read as Latin-1.
file(GLOB pages *.html)
foreach(page IN LISTS pages)
  file(READ "${page}" html)
  string(REGEX REPLACE "·|</?em>" "*" html "${html}")
  file(WRITE "${page}" "${html}")
endforeach()
