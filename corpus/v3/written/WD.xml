<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="3" logic="WD" verdict="valid" goal="12">
  <statement><![CDATA[([]p -> ((~<>~p & <>p) & [](q -> p)))]]></statement>
  <formulas>
    <formula op="atom" name="p"/>
    <formula op="box" args="0"/>
    <formula op="false"/>
    <formula op="imp" args="0 2"/>
    <formula op="dia" args="3"/>
    <formula op="imp" args="4 2"/>
    <formula op="dia" args="0"/>
    <formula op="and" args="5 6"/>
    <formula op="atom" name="q"/>
    <formula op="imp" args="8 0"/>
    <formula op="box" args="9"/>
    <formula op="and" args="7 10"/>
    <formula op="imp" args="1 11"/>
  </formulas>
  <proof>
    <lemmas>
    </lemmas>
    <steps>
      <step rule="imp_r" at="0" formula="12"/>
      <step rule="and_r" at="1" formula="11"/>
      <step rule="and_r" at="1" formula="7"/>
      <step rule="imp_r" at="1" formula="5"/>
      <step rule="dia_k" at="2" left="4"/>
      <step rule="imp_l" at="3" formula="3"/>
      <step rule="id" at="3" formula="0"/>
      <step rule="bot_l" at="3" formula="2"/>
      <step rule="dia_k" at="1" right="6"/>
      <step rule="id" at="2" formula="0"/>
      <step rule="box_k" at="1" formula="10"/>
      <step rule="imp_r" at="2" formula="9"/>
      <step rule="id" at="3" formula="0"/>
    </steps>
  </proof>
</certificate>
