<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="3" logic="K4" verdict="invalid" goal="4">
  <statement><![CDATA[([]([]p -> p) -> []p)]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="box" args="0"/>
    <formula op="imp" args="1 0"/>
    <formula op="box" args="2"/>
    <formula op="imp" args="3 1"/>
  </formulas>
  <model root="0">
    <world left="2 3" right="0 1 4" r="0" le=""/>
  </model>
</certificate>
