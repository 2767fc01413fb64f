<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="3" logic="CS4" verdict="invalid" goal="7">
  <statement><![CDATA[(<>(p | q) -> (<>p | <>q))]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="atom" name="q"/>
    <formula op="or" args="0 1"/>
    <formula op="dia" args="2"/>
    <formula op="dia" args="0"/>
    <formula op="dia" args="1"/>
    <formula op="or" args="4 5"/>
    <formula op="imp" args="3 6"/>
  </formulas>
  <model root="0">
    <world left="3" right="0 4 5 6 7" r="1" le="2"/>
    <world left="1 2" right="0 4" r="" le=""/>
    <world left="0 2 3" right="1 5" r="" le=""/>
  </model>
</certificate>
