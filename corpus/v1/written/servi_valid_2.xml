<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="1" logic="IS4" verdict="valid" goal="10">
  <statement><![CDATA[((<><>a -> [][]b) -> [][](a -> b))]]></statement>
  <formulas>
    <formula op="atom" name="a"/>
    <formula op="dia" args="0"/>
    <formula op="dia" args="1"/>
    <formula op="atom" name="b"/>
    <formula op="box" args="3"/>
    <formula op="box" args="4"/>
    <formula op="imp" args="2 5"/>
    <formula op="imp" args="0 3"/>
    <formula op="box" args="7"/>
    <formula op="box" args="8"/>
    <formula op="imp" args="6 9"/>
  </formulas>
  <proof>
    <lemmas>
    </lemmas>
    <steps>
      <step rule="imp_r" at="0" formula="10"/>
      <step rule="box_r" at="1" formula="9"/>
      <step rule="box_r" at="3" formula="8"/>
      <step rule="imp_r" at="6" formula="7"/>
      <step rule="imp_l" at="7" formula="6"/>
      <step rule="dia_r" at="7" formula="2" to="7"/>
      <step rule="dia_r" at="7" formula="1" to="9"/>
      <step rule="id" at="9" formula="0"/>
      <step rule="box_l" at="7" formula="5" to="7"/>
      <step rule="box_l" at="7" formula="4" to="9"/>
      <step rule="id" at="9" formula="3"/>
    </steps>
  </proof>
  <meta>
    <entry key="name" value="servi_valid_2"/>
  </meta>
</certificate>
