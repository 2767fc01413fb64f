<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="3" logic="IK" verdict="valid" goal="3">
  <axioms>
    <axiom kind="premise" formula="4"><![CDATA[(p -> []p)]]></axiom>
  </axioms>
  <statement><![CDATA[(p -> [][]p)]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="box" args="0"/>
    <formula op="box" args="1"/>
    <formula op="imp" args="0 2"/>
    <formula op="imp" args="0 1"/>
    <formula op="false"/>
  </formulas>
  <proof>
    <lemmas>
    </lemmas>
    <steps>
      <step rule="imp_r" at="0" formula="3"/>
      <step rule="axiom" at="1" axiom="0" formula="4"/>
      <step rule="imp_l" at="1" formula="4"/>
      <step rule="id" at="1" formula="0"/>
      <step rule="box_r" at="1" formula="2"/>
      <step rule="box_l" at="2" formula="1" to="3"/>
      <step rule="axiom" at="3" axiom="0" formula="4"/>
      <step rule="imp_l" at="3" formula="4"/>
      <step rule="id" at="3" formula="0"/>
      <step rule="box_r" at="3" formula="1"/>
      <step rule="box_l" at="5" formula="1" to="6"/>
      <step rule="id" at="6" formula="0"/>
    </steps>
  </proof>
</certificate>
