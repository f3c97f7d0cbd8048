<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v3#" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.loc.gov/standards/alto/ns-v3# http://www.loc.gov/alto/v3/alto-3-0.xsd">
	<Description>
		<MeasurementUnit>pixel</MeasurementUnit>
		<sourceImageInformation>
			<fileName>p.tif</fileName>
		</sourceImageInformation>
		<OCRProcessing ID="OCR_0">
			<ocrProcessingStep>
				<processingSoftware>
					<softwareName>tesseract 5.3.0</softwareName>
				</processingSoftware>
			</ocrProcessingStep>
		</OCRProcessing>
	</Description>
	<Layout>
		<Page WIDTH="700" HEIGHT="300" PHYSICAL_IMG_NR="0" ID="page_0">
			<PrintSpace HPOS="0" VPOS="0" WIDTH="700" HEIGHT="300">
				<ComposedBlock ID="cblock_0" HPOS="59" VPOS="65" WIDTH="497" HEIGHT="136">
					<TextBlock ID="block_0" HPOS="59" VPOS="65" WIDTH="497" HEIGHT="136">
						<TextLine ID="line_0" HPOS="61" VPOS="65" WIDTH="495" HEIGHT="42">
							<String ID="string_0" HPOS="61" VPOS="65" WIDTH="147" HEIGHT="42" WC="0.95" CONTENT="Plums"/><SP WIDTH="18" VPOS="65" HPOS="208"/>
							<String ID="string_1" HPOS="226" VPOS="76" WIDTH="118" HEIGHT="31" WC="0.96" CONTENT="were"/><SP WIDTH="19" VPOS="76" HPOS="344"/>
							<String ID="string_2" HPOS="363" VPOS="65" WIDTH="193" HEIGHT="42" WC="0.96" CONTENT="counted"/>
						</TextLine>
						<TextLine ID="line_1" HPOS="59" VPOS="148" WIDTH="388" HEIGHT="53">
							<String ID="string_3" HPOS="59" VPOS="148" WIDTH="53" HEIGHT="53" WC="0.93" CONTENT="by"/><SP WIDTH="20" VPOS="148" HPOS="112"/>
							<String ID="string_4" HPOS="132" VPOS="148" WIDTH="148" HEIGHT="42" WC="0.92" CONTENT="Oswin"/><SP WIDTH="24" VPOS="148" HPOS="280"/>
							<String ID="string_5" HPOS="304" VPOS="148" WIDTH="143" HEIGHT="53" WC="0.96" CONTENT="Pipkin"/>
						</TextLine>
					</TextBlock>
				</ComposedBlock>
			</PrintSpace>
		</Page>
		<Page WIDTH="700" HEIGHT="300" PHYSICAL_IMG_NR="1" ID="page_1">
			<PrintSpace HPOS="0" VPOS="0" WIDTH="700" HEIGHT="300">
				<ComposedBlock ID="cblock_0" HPOS="59" VPOS="65" WIDTH="486" HEIGHT="53">
					<TextBlock ID="block_0" HPOS="59" VPOS="65" WIDTH="486" HEIGHT="53">
						<TextLine ID="line_0" HPOS="59" VPOS="65" WIDTH="486" HEIGHT="53">
							<String ID="string_0" HPOS="59" VPOS="65" WIDTH="182" HEIGHT="42" WC="0.96" CONTENT="Second"/><SP WIDTH="21" VPOS="65" HPOS="241"/>
							<String ID="string_1" HPOS="262" VPOS="76" WIDTH="119" HEIGHT="42" WC="0.96" CONTENT="page"/><SP WIDTH="19" VPOS="76" HPOS="381"/>
							<String ID="string_2" HPOS="400" VPOS="65" WIDTH="43" HEIGHT="42" WC="0.96" CONTENT="of"/><SP WIDTH="18" VPOS="65" HPOS="443"/>
							<String ID="string_3" HPOS="461" VPOS="65" WIDTH="84" HEIGHT="53" WC="0.96" CONTENT="figs"/>
						</TextLine>
					</TextBlock>
				</ComposedBlock>
			</PrintSpace>
		</Page>
	</Layout>
</alto>
