<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="3" logic="S5" verdict="valid" goal="9">
  <statement><![CDATA[(<>[]p -> [](p & (q | ~q)))]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="box" args="0"/>
    <formula op="dia" args="1"/>
    <formula op="atom" name="q"/>
    <formula op="false"/>
    <formula op="imp" args="3 4"/>
    <formula op="or" args="3 5"/>
    <formula op="and" args="0 6"/>
    <formula op="box" args="7"/>
    <formula op="imp" args="2 8"/>
  </formulas>
  <proof>
    <lemmas>
    </lemmas>
    <steps>
      <step rule="imp_r" at="0" formula="9"/>
      <step rule="cut" at="0" formula="1"/>
      <step rule="dia_l" at="0" formula="2"/>
      <step rule="four_l" at="1" formula="1" to="0"/>
      <step rule="id" at="0" formula="1"/>
      <step rule="box_r" at="0" formula="8"/>
      <step rule="box_l" at="0" formula="1" to="1"/>
      <step rule="and_r" at="1" formula="7"/>
      <step rule="id" at="1" formula="0"/>
      <step rule="or_r" at="1" formula="6"/>
      <step rule="imp_r" at="1" formula="5"/>
      <step rule="id" at="1" formula="3"/>
    </steps>
  </proof>
</certificate>
