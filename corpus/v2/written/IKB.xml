<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="2" logic="IKB" verdict="invalid" goal="6">
  <statement><![CDATA[(<>[]p -> []<>q)]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="box" args="0"/>
    <formula op="dia" args="1"/>
    <formula op="atom" name="q"/>
    <formula op="dia" args="3"/>
    <formula op="box" args="4"/>
    <formula op="imp" args="2 5"/>
  </formulas>
  <model root="0">
    <world left="0 1 2" right="3 4 5 6" r="0" le=""/>
  </model>
</certificate>
