<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="3" logic="CS4" verdict="valid" goal="8">
  <statement><![CDATA[([](p -> q) -> (<><>p -> <>q))]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="atom" name="q"/>
    <formula op="imp" args="0 1"/>
    <formula op="box" args="2"/>
    <formula op="dia" args="0"/>
    <formula op="dia" args="4"/>
    <formula op="dia" args="1"/>
    <formula op="imp" args="5 6"/>
    <formula op="imp" args="3 7"/>
  </formulas>
  <proof>
    <lemmas>
    </lemmas>
    <steps>
      <step rule="imp_r" at="0" formula="8"/>
      <step rule="imp_r" at="1" formula="7"/>
      <step rule="dia_k" at="2" left="5" right="6"/>
      <step rule="dia_k" at="3" left="4" right="6"/>
      <step rule="imp_l" at="4" formula="2"/>
      <step rule="id" at="4" formula="0"/>
      <step rule="id" at="4" formula="1"/>
    </steps>
  </proof>
</certificate>
