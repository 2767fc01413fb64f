<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="2" logic="IKB5" verdict="valid" goal="7">
  <statement><![CDATA[([]<>[]<>a <-> []<>a)]]></statement>
  <formulas>
    <formula op="atom" name="a"/>
    <formula op="dia" args="0"/>
    <formula op="box" args="1"/>
    <formula op="dia" args="2"/>
    <formula op="box" args="3"/>
    <formula op="imp" args="4 2"/>
    <formula op="imp" args="2 4"/>
    <formula op="and" args="5 6"/>
  </formulas>
  <proof>
    <lemmas>
      <lemma>
        <sequent>
          <label left="1" right="1"/>
        </sequent>
        <steps>
          <step rule="dia_l" at="0" formula="1"/>
          <step rule="dia_r" at="0" formula="1" to="1"/>
          <step rule="id" at="1" formula="0"/>
        </steps>
      </lemma>
    </lemmas>
    <steps>
      <step rule="and_r" at="0" formula="7"/>
      <step rule="imp_r" at="0" formula="5"/>
      <step rule="box_r" at="1" formula="2"/>
      <step rule="cut" at="2" formula="1"/>
      <step rule="box_l" at="2" formula="4" to="2"/>
      <step rule="dia_l" at="2" formula="3"/>
      <step rule="box_l" at="4" formula="2" to="2"/>
      <step rule="lemma" lemma="0" labels="2"/>
      <step rule="four_r" at="3" formula="1" to="2"/>
      <step rule="lemma" lemma="0" labels="2"/>
      <step rule="imp_r" at="0" formula="6"/>
      <step rule="box_r" at="1" formula="4"/>
      <step rule="dia_r" at="3" formula="3" to="2"/>
      <step rule="box_r" at="2" formula="2"/>
      <step rule="box_l" at="4" formula="2" to="6"/>
      <step rule="lemma" lemma="0" labels="6"/>
    </steps>
  </proof>
</certificate>
