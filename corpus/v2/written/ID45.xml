<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="2" logic="ID45" verdict="valid" goal="15">
  <statement><![CDATA[((([]p -> <>p) & (<>[]q -> []q)) & (<>(a | b) -> []<>(a | b)))]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="box" args="0"/>
    <formula op="dia" args="0"/>
    <formula op="imp" args="1 2"/>
    <formula op="atom" name="q"/>
    <formula op="box" args="4"/>
    <formula op="dia" args="5"/>
    <formula op="imp" args="6 5"/>
    <formula op="and" args="3 7"/>
    <formula op="atom" name="a"/>
    <formula op="atom" name="b"/>
    <formula op="or" args="9 10"/>
    <formula op="dia" args="11"/>
    <formula op="box" args="12"/>
    <formula op="imp" args="12 13"/>
    <formula op="and" args="8 14"/>
  </formulas>
  <proof>
    <lemmas>
    </lemmas>
    <steps>
      <step rule="and_r" at="0" formula="15"/>
      <step rule="and_r" at="0" formula="8"/>
      <step rule="imp_r" at="0" formula="3"/>
      <step rule="serial" at="1"/>
      <step rule="dia_r" at="1" formula="2" to="2"/>
      <step rule="box_l" at="1" formula="1" to="2"/>
      <step rule="id" at="2" formula="0"/>
      <step rule="imp_r" at="0" formula="7"/>
      <step rule="dia_l" at="1" formula="6"/>
      <step rule="box_r" at="1" formula="5"/>
      <step rule="box_l" at="4" formula="5" to="5"/>
      <step rule="id" at="5" formula="4"/>
      <step rule="imp_r" at="0" formula="14"/>
      <step rule="dia_l" at="1" formula="12"/>
      <step rule="box_r" at="1" formula="13"/>
      <step rule="dia_r" at="5" formula="12" to="4"/>
      <step rule="or_r" at="4" formula="11"/>
      <step rule="or_l" at="4" formula="11"/>
      <step rule="id" at="4" formula="9"/>
      <step rule="id" at="4" formula="10"/>
    </steps>
  </proof>
</certificate>
