<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Stability</name>
  <description>Intact and damage stability of ships and boats: hydrostatics, righting levers in calm water and on waves, IMO and ISO criteria, and the stability booklet.</description>
  <version>0.4.0</version>
  <date>2026-12-20</date>
  <maintainer email="maintainers@users.noreply.stability.example">Stability maintainers</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <icon>resources/icons/Stability.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.11</pythonmin>
  <tag>naval architecture</tag>
  <tag>ship</tag>
  <tag>stability</tag>
  <tag>hydrostatics</tag>
  <content>
    <workbench>
      <name>Stability</name>
      <classname>StabilityWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>resources/icons/Stability.svg</icon>
      <depend type="python">numpy</depend>
      <depend type="python">scipy</depend>
      <depend type="python">shapely</depend>
      <depend type="python">matplotlib</depend>
      <depend type="python" optional="true">openpyxl</depend>
      <depend type="python" optional="true">python-docx</depend>
      <depend type="python" optional="true">trimesh</depend>
      <depend type="python" optional="true">lxml</depend>
      <depend type="python" optional="true">networkx</depend>
      <depend type="python" optional="true">pycollada</depend>
      <depend type="python" optional="true">rhino3dm</depend>
      <depend type="python" optional="true">numba</depend>
    </workbench>
  </content>
</package>
