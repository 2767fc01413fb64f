<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="2" logic="IK" verdict="valid" goal="7">
  <statement><![CDATA[([](p -> q) -> (<>p -> <>q))]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="atom" name="q"/>
    <formula op="imp" args="0 1"/>
    <formula op="box" args="2"/>
    <formula op="dia" args="0"/>
    <formula op="dia" args="1"/>
    <formula op="imp" args="4 5"/>
    <formula op="imp" args="3 6"/>
  </formulas>
  <proof>
    <lemmas>
    </lemmas>
    <steps>
      <step rule="imp_r" at="0" formula="7"/>
      <step rule="imp_r" at="1" formula="6"/>
      <step rule="dia_l" at="2" formula="4"/>
      <step rule="box_l" at="2" formula="3" to="3"/>
      <step rule="dia_r" at="2" formula="5" to="3"/>
      <step rule="imp_l" at="3" formula="2"/>
      <step rule="id" at="3" formula="0"/>
      <step rule="id" at="3" formula="1"/>
    </steps>
  </proof>
</certificate>
