<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="3" logic="IS4" verdict="invalid" goal="4">
  <axioms>
    <axiom kind="scheme" formula="9"><![CDATA[(~a | ~~a)]]></axiom>
  </axioms>
  <statement><![CDATA[((p -> q) | (q -> p))]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="atom" name="q"/>
    <formula op="imp" args="0 1"/>
    <formula op="imp" args="1 0"/>
    <formula op="or" args="2 3"/>
    <formula op="false"/>
    <formula op="atom" name="a"/>
    <formula op="imp" args="6 5"/>
    <formula op="imp" args="7 5"/>
    <formula op="or" args="7 8"/>
  </formulas>
  <model root="0">
    <world left="" right="2 3 4" r="" le="1 2 3"/>
    <world left="1" right="0" r="" le="3"/>
    <world left="0" right="1" r="" le="3"/>
    <world left="0 1" right="" r="" le=""/>
  </model>
</certificate>
