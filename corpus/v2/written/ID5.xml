<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="2" logic="ID5" verdict="valid" goal="12">
  <statement><![CDATA[(<><>([]p | []q) -> (<>[](p | q) & <>(p | q)))]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="box" args="0"/>
    <formula op="atom" name="q"/>
    <formula op="box" args="2"/>
    <formula op="or" args="1 3"/>
    <formula op="dia" args="4"/>
    <formula op="dia" args="5"/>
    <formula op="or" args="0 2"/>
    <formula op="box" args="7"/>
    <formula op="dia" args="8"/>
    <formula op="dia" args="7"/>
    <formula op="and" args="9 10"/>
    <formula op="imp" args="6 11"/>
  </formulas>
  <proof>
    <lemmas>
    </lemmas>
    <steps>
      <step rule="imp_r" at="0" formula="12"/>
      <step rule="and_r" at="1" formula="11"/>
      <step rule="dia_l" at="1" formula="6"/>
      <step rule="dia_r" at="1" formula="9" to="2"/>
      <step rule="dia_l" at="2" formula="5"/>
      <step rule="or_l" at="3" formula="4"/>
      <step rule="box_r" at="2" formula="8"/>
      <step rule="box_l" at="6" formula="1" to="7"/>
      <step rule="or_r" at="7" formula="7"/>
      <step rule="id" at="7" formula="0"/>
      <step rule="box_r" at="2" formula="8"/>
      <step rule="box_l" at="6" formula="3" to="7"/>
      <step rule="or_r" at="7" formula="7"/>
      <step rule="id" at="7" formula="2"/>
      <step rule="dia_l" at="1" formula="6"/>
      <step rule="dia_r" at="1" formula="10" to="2"/>
      <step rule="or_r" at="2" formula="7"/>
      <step rule="dia_l" at="2" formula="5"/>
      <step rule="cut" at="3" formula="3"/>
      <step rule="cut" at="3" formula="1"/>
      <step rule="or_l" at="3" formula="4"/>
      <step rule="box_r" at="3" formula="1"/>
      <step rule="box_l" at="6" formula="1" to="7"/>
      <step rule="id" at="7" formula="0"/>
      <step rule="box_r" at="3" formula="3"/>
      <step rule="box_l" at="6" formula="3" to="7"/>
      <step rule="id" at="7" formula="2"/>
      <step rule="box_l" at="3" formula="1" to="2"/>
      <step rule="id" at="2" formula="0"/>
      <step rule="box_l" at="3" formula="3" to="2"/>
      <step rule="id" at="2" formula="2"/>
    </steps>
  </proof>
</certificate>
