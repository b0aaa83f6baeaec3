"""Notes on single bars, their ends, and the seats of trusses."""

from checks.wording.notes.table import Table

NOTES: Table = {
    "incomplete": {
        "forces_not_given": (
            "No forces are given. Add them under `forces`.",
            "Não há esforços informados. Acrescente-os em `forces`.",
        ),
        "reactions_missing": (
            "Give `reactions` for the same combinations as the bars' forces.",
            "Informe `reactions` para as mesmas combinações dos esforços nas barras.",
        ),
    },
    "unsupported": {
        "seat_overhangs": (
            "A seat that is longer than the column is deep bends its cap plate, which is not checked.",
            "Um apoio mais longo que a altura da seção do pilar flexiona a chapa de topo, o que não é verificado.",
        ),
        "seat_layout": (
            "The gussets must be centred on the seat and backed by the column's flange or cap, and its bolts lie beside their welded edge.",
            "As chapas de nó devem estar centradas no apoio e sobre a mesa ou a chapa de topo do pilar, e os parafusos ao lado da borda soldada.",
        ),
        "plies_pulled_apart": (
            "The bolts are checked for the tension given, prying included, but the bending and punching of the plies under it are not.",
            "Os parafusos são verificados para a tração informada, com o efeito alavanca incluído, mas a flexão e a punção das chapas sob ela, não.",
        ),
        "angle_loading": (
            "The equivalent length holds only for axial force, and for ends with welds or at least two bolts.",
            "O comprimento equivalente só vale para força axial e extremidades soldadas ou com ao menos dois parafusos.",
        ),
        "angle_proportions": (
            "The equivalent length holds only for legs in a ratio up to 1.7, and up to 20 times as wide as thick.",
            "O comprimento equivalente só vale para relação entre abas até 1,7 e largura até 20 vezes a espessura.",
        ),
    },
    "warning": {
        "reactions_unbalanced": (
            "The reactions do not balance the bars in {combinations}, so the seat is also checked for those that would. Unless a load acts on the node, check their signs.",
            "As reações não equilibram as barras em {combinations}; o apoio foi verificado também para as que equilibrariam. Se não há carga no nó, confira os sinais.",
        ),
    },
    "assumption": {
        "column_only_locally": (
            "The column is checked only behind the seat. The reaction's moment about its axis belongs to its design.",
            "O pilar só é verificado atrás do apoio. O momento da reação em torno do seu eixo cabe ao seu dimensionamento.",
        ),
        "end_only": (
            "This is the bar's end alone. The plate's other sections and buckling need a `truss_joint`.",
            "Verifica-se apenas a extremidade da barra. As demais seções e a flambagem da chapa exigem um `truss_joint`.",
        ),
        "angle_only": (
            "This is the bar alone, attached by the same leg at both ends. Its ends need a `bar_end` or a `truss_joint`.",
            "Verifica-se apenas a barra, ligada pela mesma aba nas duas pontas. Suas ligações exigem um `bar_end` ou um `truss_joint`.",
        ),
        "minimum_in_compression": (
            "The minimum force in compression is taken from the bar's gross yield, an upper bound on its resistance.",
            "A força mínima de compressão é tomada do escoamento da seção bruta, limite superior da resistência da barra.",
        ),
    },
}
