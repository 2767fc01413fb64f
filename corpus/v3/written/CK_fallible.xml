<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="3" logic="CK" verdict="invalid" goal="2">
  <statement><![CDATA[~<>false]]></statement>
  <formulas>
    <formula op="false"/>
    <formula op="dia" args="0"/>
    <formula op="imp" args="1 0"/>
  </formulas>
  <model root="0" fallible="1">
    <world left="1" right="0 2" r="1" le=""/>
    <world left="0" right="" r="1" le=""/>
  </model>
</certificate>
