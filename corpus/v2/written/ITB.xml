<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="2" logic="ITB" verdict="invalid" goal="3">
  <statement><![CDATA[([]p -> [][]p)]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="box" args="0"/>
    <formula op="box" args="1"/>
    <formula op="imp" args="1 2"/>
  </formulas>
  <model root="0">
    <world left="0 1" right="2 3" r="1" le=""/>
    <world left="0" right="1" r="0 2" le=""/>
    <world left="" right="0" r="1" le=""/>
  </model>
</certificate>
