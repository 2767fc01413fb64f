<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="3" logic="CK" verdict="valid" goal="8">
  <axioms>
    <axiom kind="scheme" formula="18"><![CDATA[((<>a -> []b) -> [](a -> b))]]></axiom>
    <axiom kind="scheme" formula="10"><![CDATA[~<>false]]></axiom>
  </axioms>
  <statement><![CDATA[(~~[]p -> []~~p)]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="box" args="0"/>
    <formula op="false"/>
    <formula op="imp" args="1 2"/>
    <formula op="imp" args="3 2"/>
    <formula op="imp" args="0 2"/>
    <formula op="imp" args="5 2"/>
    <formula op="box" args="6"/>
    <formula op="imp" args="4 7"/>
    <formula op="dia" args="2"/>
    <formula op="imp" args="9 2"/>
    <formula op="atom" name="a"/>
    <formula op="dia" args="11"/>
    <formula op="atom" name="b"/>
    <formula op="box" args="13"/>
    <formula op="imp" args="12 14"/>
    <formula op="imp" args="11 13"/>
    <formula op="box" args="16"/>
    <formula op="imp" args="15 17"/>
    <formula op="dia" args="5"/>
    <formula op="box" args="2"/>
    <formula op="imp" args="19 20"/>
    <formula op="imp" args="21 7"/>
  </formulas>
  <proof>
    <lemmas>
    </lemmas>
    <steps>
      <step rule="imp_r" at="0" formula="8"/>
      <step rule="axiom" at="1" axiom="0" formula="22"/>
      <step rule="imp_l" at="1" formula="22"/>
      <step rule="imp_r" at="1" formula="21"/>
      <step rule="imp_l" at="2" formula="4"/>
      <step rule="imp_r" at="2" formula="3"/>
      <step rule="axiom" at="3" axiom="1" formula="10"/>
      <step rule="imp_l" at="3" formula="10"/>
      <step rule="dia_k" at="3" left="19" right="9"/>
      <step rule="imp_l" at="4" formula="5"/>
      <step rule="id" at="4" formula="0"/>
      <step rule="bot_l" at="4" formula="2"/>
      <step rule="bot_l" at="3" formula="2"/>
      <step rule="bot_l" at="2" formula="2"/>
      <step rule="id" at="1" formula="7"/>
    </steps>
  </proof>
</certificate>
