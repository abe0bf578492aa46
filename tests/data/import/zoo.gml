# Made up, in the style of the Internet Topology Zoo.
graph [
  Network "Isles"
  label "isles-2020"
  node [ id 0 label "Z&#252;rich &amp; See" Longitude 8.54 Latitude 47.37 Internal 1 ]
  node [ id 1 label "None" ]
  node [ id 2 label "None" Longitude 7.45 Latitude 46.95 ]
  node [ id 3 label "Gen&egrave;ve [CH]" Longitude 6.14 Latitude 46.2 ]
  node [ id 4 label "Alone" ]
  edge [ source 0 target 1 id "e0" LinkLabel "10 Gbps" ]
  edge [ source 1 target 0 ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 0 ]
  edge [ source 2 target 2 ]
  edge [ source 2 target 3 ]
]
