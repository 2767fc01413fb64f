<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="1" logic="IS4" verdict="invalid" goal="8">
  <statement><![CDATA[~[](~[]a & ~~a)]]></statement>
  <formulas>
    <formula op="atom" name="a"/>
    <formula op="box" args="0"/>
    <formula op="false"/>
    <formula op="imp" args="1 2"/>
    <formula op="imp" args="0 2"/>
    <formula op="imp" args="4 2"/>
    <formula op="and" args="3 5"/>
    <formula op="box" args="6"/>
    <formula op="imp" args="7 2"/>
  </formulas>
  <model root="0">
    <world left="3 5 6 7" right="0 1 2 4 8" r="" le="1"/>
    <world left="0 3 5 6 7" right="1 2 4" r="0" le=""/>
  </model>
  <meta>
    <entry key="name" value="paper_r_triangle"/>
  </meta>
</certificate>
