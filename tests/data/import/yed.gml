Creator	"yFiles"
graph
[
	directed	1
	node [ id 0 label "A" graphics [ x 10.5 y 20.5 type "ellipse" ] LabelGraphics [ text "A" ] gid 3 ]
	node [ id 1 label "B" graphics [ x 60.5 y 20.5 ] ]
	node [ id 2 label "C" graphics [ x 30.5 y 70.5 ] ]
	node [ id 3 label "Region" isGroup 1 ]
	edge [ source 0 target 1 length 12 capacity 40 graphics [ Line [ point [ x 1 y 2 ] ] ] ]
	edge [ source 1 target 0 length 14 capacity 20 ]
	edge [ source 1 target 2 ]
	edge [ source 2 target 0 ]
]
