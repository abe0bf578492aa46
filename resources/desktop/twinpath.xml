<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-twinpath">
    <comment>Twinpath project</comment>
    <sub-class-of type="application/json"/>
    <icon name="twinpath"/>
    <glob pattern="*.twinpath"/>
  </mime-type>
</mime-info>
